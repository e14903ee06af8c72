"""The linker silently takes two types of one name for the same type, which corrupts memory."""

import re
from collections import Counter

from processes import PROJECT

_PRIVATE_PART = re.compile(r"(?ms)^namespace \{.*?^\}  // namespace$")
_DEFINITION = re.compile(r"(?m)^(?:struct|class|enum class) (\w+) [{:]")


def test_no_type_is_defined_twice_in_the_kernels_namespace():
    sources = (path.read_text(encoding="utf-8") for path in PROJECT.glob("parasol_cli/**/*.?pp"))
    names = Counter(_DEFINITION.findall("".join(_PRIVATE_PART.sub("", text) for text in sources)))
    assert "Block" in names
    assert [name for name, count in names.items() if count > 1] == []
