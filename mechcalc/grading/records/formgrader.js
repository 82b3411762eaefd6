// Goes into each marked notebook, and runs on its page in Formgrader.

// In a browser set to English a number field drops a comma, so a mark of "1,5" would become 15: full marks.
document.addEventListener("beforeinput", event => {
    if (event.target.type === "number" && event.data?.includes(",")) {
        event.preventDefault();
        document.execCommand("insertText", false, event.data.replace(",", "."));
    }
});

// The notebook is written once, so the banner takes the flag and the marks from the gradebook.
if (window.jQuery && window.submission_id) {
    const element = id => document.getElementById(id);
    const hadDoubts = !element("is-flagged").hidden;
    const showFlag = ({flagged}) => {
        element("grading-notes").className = "alert alert-" + (flagged ? "danger" : hadDoubts ? "success" : "info");
        element("is-flagged").hidden = !flagged;
        element("is-cleared").hidden = flagged || !hadDoubts;
    };
    const showUnmarked = () => {
        const grades = window.formgrader?.grades?.toJSON() ?? [];
        const unmarked = grades.filter(grade => grade.auto_score === null && grade.manual_score === null);
        element("unmarked").hidden = !unmarked.length;
        element("unmarked").lastChild.textContent = unmarked.map(grade => grade.name).join(", ");
    };
    jQuery(document).ajaxSuccess((event, response, request) => {
        if (request.url.endsWith("/flag")) showFlag(JSON.parse(response.responseText));
        showUnmarked();
    });
    jQuery.getJSON([base_url, "api/submitted_notebooks", assignment_id, notebook_id].join("/"), all =>
        all.filter(each => each.id === submission_id).forEach(showFlag)
    );
}
