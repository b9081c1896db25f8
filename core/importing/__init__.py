"""In: a shop, and what the readers found in the owner's files.
Out: the changes that are offered to the owner, and the shop with those that they accept.
"""

from .applying import with_import, with_sales, with_sales_unplanned
from .from_statement import BalanceOffer, BillOffer, NotABill, balance_offer, bill_offers, with_offered_bills
from .matching import as_the_shop_has_them
from .merging import look_alikes, product_named, stock_of_part, with_merged, with_split
from .offering import import_of, joined_by_sku_alone
from .offers import Choices, Held, Import, Offer, Remark, best_first
from .parts import newcomers, with_parts_followed
from .product_file import as_product_list
from .unplanned_sales import planned_rows, with_other_trade
from .uploads import Upload, list_upload, sales_upload, typed_upload

__all__ = [
    "BalanceOffer",
    "BillOffer",
    "Choices",
    "Held",
    "Import",
    "NotABill",
    "Offer",
    "Remark",
    "Upload",
    "as_product_list",
    "as_the_shop_has_them",
    "balance_offer",
    "best_first",
    "bill_offers",
    "import_of",
    "joined_by_sku_alone",
    "list_upload",
    "look_alikes",
    "newcomers",
    "planned_rows",
    "product_named",
    "sales_upload",
    "stock_of_part",
    "typed_upload",
    "with_import",
    "with_merged",
    "with_offered_bills",
    "with_other_trade",
    "with_parts_followed",
    "with_sales",
    "with_sales_unplanned",
    "with_split",
]
