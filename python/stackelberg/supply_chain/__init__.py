"""Supply chains as typed data: read them from tables, build their models, and get plans."""

from stackelberg.supply_chain._firms import Buyer, Centre, Company, Distributor, Factory, Vendor
from stackelberg.supply_chain._network import Network
from stackelberg.supply_chain._plan import FirmPlan, Plan
from stackelberg.supply_chain._production import Production
from stackelberg.supply_chain._random_production import random_production
from stackelberg.supply_chain._random_vmi import VMI_SIZES, random_vmi
from stackelberg.supply_chain._vmi import VMI

__all__ = [
    "VMI",
    "VMI_SIZES",
    "Buyer",
    "Centre",
    "Company",
    "Distributor",
    "Factory",
    "FirmPlan",
    "Network",
    "Plan",
    "Production",
    "Vendor",
    "random_production",
    "random_vmi",
]
