c = get_config()  # noqa: F821

# Loopback only: a reverse proxy with TLS stands between this and the network.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Real Linux accounts, and only the members of these two groups.
c.JupyterHub.authenticator_class = "pam"
c.Authenticator.allow_all = False
c.PAMAuthenticator.allowed_groups = {"mechcalc-students", "mechcalc-lecturers"}

# Each server runs as its own user, and first gets any lesson that it lacks.
c.JupyterHub.spawner_class = "localprocess"
c.Spawner.cmd = ["sh", "-c", 'mechcalc lab --no-open ~/lessons; exec jupyterhub-singleuser "$@"', "sh"]
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}
c.Spawner.http_timeout = 120

# Give idle memory back: a kernel stops after half an hour, and then its server.
c.Spawner.args = [
    "--MappingKernelManager.cull_idle_timeout=1800",
    "--ServerApp.shutdown_no_activity_timeout=1800",
]
