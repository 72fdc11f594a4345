"""satpy's reader "mcidas_area". satpy finds `etc` through an entry point, and imports the rest."""

from importlib.machinery import SourceFileLoader

# satpy needs a real folder from importlib.resources, which an editable install's loader is not.
__spec__.loader = SourceFileLoader(__name__, __file__)
