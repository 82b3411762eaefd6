"""Where the formulas and tables come from."""

from mechcalc.core.formula import Source
from mechcalc.core.i18n import Text, _

MECHANICS = Source(_("Mechanics"), _("Elementary statics, dynamics and strength of materials."))
GEOMETRY = Source(_("Geometry"), _("Elementary geometry."))
SULARSO = Source("Sularso", "Sularso, Kiyokatsu Suga. Dasar Perencanaan dan Pemilihan Elemen Mesin.")
MOTT = Source("Mott, ASME B106.1M", "Robert L. Mott. Machine Elements in Mechanical Design.")
KHURMI = Source("Khurmi", "R. S. Khurmi, J. K. Gupta. A Textbook of Machine Design.")
SHIGLEY = Source("Shigley", "Richard G. Budynas, J. Keith Nisbett. Shigley's Mechanical Engineering Design.")
PETERSON = Source("Peterson", "Walter D. Pilkey. Peterson's Stress Concentration Factors.")
ISO_281 = Source("ISO 281", "ISO 281. Rolling bearings: dynamic load ratings and rating life.")
ISO_76 = Source("ISO 76", "ISO 76. Rolling bearings: static load ratings.")
ISO_898 = Source("ISO 898-1", "ISO 898-1. Mechanical properties of fasteners.")
SOLVER = Source(_("Beam solver"), _("Euler–Bernoulli beam theory on rigid supports, solved by mechcalc."))


def teaching_table(standard: str | Text) -> Source:
    full = _("{standard}: a teaching copy. Confirm it against the standard or the maker before building.")
    return Source(standard, full.format(standard=standard))


SHAFT_DIAMETERS = teaching_table("JIS B 0901")
KEYS = teaching_table("JIS B 1301")
MOTORS = teaching_table("IEC 60072")
THREADS = teaching_table("ISO 261")
ANGLES = teaching_table("Gunung Garuda")
BEARINGS = teaching_table(_("JIS deep-groove ball bearings"))
