"""McIDAS's three navigation slots. Like the original's, they belong to the whole process."""

from .._kernels.statuses import OK
from ._navigation import NavModule, block_type
from ._words import Block, whole_number

_BAD_PARAMETERS = -1
_BAD_SLOT_OR_TYPE = -2

_SLOTS = {number: NavModule("TANC") for number in (1, 2, 3)}
# What a program has when it is linked straight to the TANC module, with no slots.
_LINKED = NavModule("TANC")


def nvprep(slot: int, block: Block) -> int:
    """Load a navigation block into slot 1, 2 or 3, in LL mode.

    Returns 0; -1 for impossible parameters; -2 for an unknown slot or type, which changes nothing.
    """
    module = _SLOTS.get(whole_number("slot", slot))
    if module is None or not block_type(block):
        return _BAD_SLOT_OR_TYPE
    return OK if module.nvxini(1, block) == OK else _BAD_PARAMETERS


nv1ini, nv2ini, nv3ini, nvxini = (module.nvxini for module in (*_SLOTS.values(), _LINKED))
nv1sae, nv2sae, nv3sae, nvxsae = (module.nvxsae for module in (*_SLOTS.values(), _LINKED))
nv1eas, nv2eas, nv3eas, nvxeas = (module.nvxeas for module in (*_SLOTS.values(), _LINKED))
nv1opt, nv2opt, nv3opt, nvxopt = (module.nvxopt for module in (*_SLOTS.values(), _LINKED))
