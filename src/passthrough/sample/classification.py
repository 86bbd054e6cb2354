"""The sample's products and spending categories. The codes are BEA's; the numbers are made up."""

from typing import NamedTuple


class Product(NamedTuple):
    code: str
    name: str
    summary: str
    naics: str
    import_share: float
    is_industry: bool = True
    is_commodity: bool = True


class Line(NamedTuple):
    """A heading or a category of spending; a category has a basket of commodities, in $bn."""

    depth: int
    name: str
    basket: dict[str, float] | None = None


PRODUCTS = (
    Product("111200", "Vegetables", "111CA", "1112", 0.30),
    Product("112120", "Dairy cattle", "111CA", "11212", 0.02),
    Product("211000", "Oil and gas", "211", "211", 0.35),
    Product("221100", "Electric power", "22", "2211", 0.01),
    Product("31151A", "Milk and butter", "311FT", "311511-2", 0.04),
    Product("311810", "Bread", "311FT", "31181", 0.08),
    Product("315000", "Apparel", "315AL", "315", 0.80),
    Product("316000", "Leather goods", "315AL", "316", 0.75),
    Product("324110", "Refined petroleum", "324", "32411", 0.10),
    Product("325412", "Medicines", "325", "325412", 0.40),
    Product("325610", "Soap", "325", "32561", 0.12),
    Product("331110", "Iron and steel", "331", "3311", 0.28),
    Product("334111", "Computers", "334", "334111", 0.70),
    Product("334220", "Wireless equipment", "334", "33422", 0.65),
    Product("335220", "Major appliances", "335", "33522", 0.45),
    Product("336111", "Automobiles", "3361MV", "336111", 0.50),
    Product("336390", "Vehicle parts", "3361MV", "33639", 0.42),
    Product("337122", "Wood furniture", "337", "337122", 0.55),
    Product("423A00", "Durable goods wholesalers", "42", "4232, 4233", 0),
    Product("424A00", "Nondurable goods wholesalers", "42", "4241, 4243", 0),
    Product("445000", "Food stores", "445", "445", 0),
    Product("454000", "Nonstore retailers", "4A0", "454", 0),
    Product("481000", "Air transportation", "481", "481", 0.20),
    Product("484000", "Trucking", "484", "484", 0),
    Product("517210", "Wireless carriers", "513", "517312", 0),
    Product("52A000", "Banks", "521CI", "521, 5221", 0.01),
    Product("531HSO", "Owner-occupied housing", "HS", "531", 0),
    Product("621100", "Physicians", "621", "6211", 0),
    Product("622000", "Hospitals", "622", "622", 0),
    Product("722110", "Restaurants", "722", "722511", 0),
    # As in the real accounts, the commodities are not the industries.
    Product("S00101", "Federal electric utilities", "GFE", "n.a.", 0, is_commodity=False),
    Product("S00300", "Noncomparable imports", "Other", "n.a.", 1, is_industry=False),
    Product("S00900", "Rest of the world adjustment", "Other", "n.a.", 0, is_industry=False),
)
SECTORS = {
    "11": "Agriculture",
    "21": "Mining",
    "22": "Utilities",
    "31G": "Manufacturing",
    "42": "Wholesale trade",
    "44RT": "Retail trade",
    "48TW": "Transportation",
    "S": "Services",
}

# The summary bridge stops at this depth.
SUMMARY_DEPTH = 3
OUTLINE = (
    Line(0, "Goods"),
    Line(1, "Durable goods"),
    Line(2, "Motor vehicles and parts"),
    Line(3, "New motor vehicles", {"336111": 210}),
    Line(3, "Motor vehicle parts and accessories", {"336390": 45, "325610": 2}),
    Line(2, "Furnishings and durable household equipment"),
    Line(3, "Furniture and furnishings", {"337122": 90, "316000": 4}),
    Line(3, "Household appliances", {"335220": 40}),
    Line(2, "Recreational goods and vehicles"),
    Line(3, "Video, audio, photographic, and information processing equipment and media"),
    Line(4, "Televisions", {"334220": 25}),
    Line(4, "Personal computers", {"334111": 50, "334220": 5}),
    Line(2, "Other durable goods"),
    Line(3, "Luggage and similar personal items", {"316000": 15, "315000": 2}),
    Line(3, "Telephone and related communication equipment", {"334220": 20}),
    Line(1, "Nondurable goods"),
    Line(2, "Food and beverages purchased for off-premises consumption"),
    Line(3, "Food and nonalcoholic beverages purchased for off-premises consumption"),
    Line(4, "Bakery products", {"311810": 260}),
    Line(4, "Fresh milk", {"31151A": 170, "112120": 5}),
    Line(4, "Vegetables (fresh)", {"111200": 90}),
    Line(2, "Clothing and footwear"),
    Line(3, "Garments", {"315000": 140}),
    Line(3, "Other clothing materials and footwear", {"316000": 35, "315000": 5}),
    Line(2, "Gasoline and other energy goods"),
    Line(3, "Motor vehicle fuels, lubricants, and fluids", {"324110": 190}),
    Line(2, "Other nondurable goods"),
    Line(3, "Pharmaceutical and other medical products"),
    Line(4, "Pharmaceutical products", {"325412": 240}),
    Line(4, "Other medical products", {"325412": 3, "325610": 4}),
    Line(3, "Household supplies", {"325610": 80}),
    Line(0, "Services"),
    Line(1, "Household consumption expenditures (for services)"),
    Line(2, "Housing and utilities"),
    Line(3, "Housing", {"531HSO": 2000}),
    Line(3, "Household utilities", {"221100": 300}),
    Line(2, "Health care"),
    Line(3, "Outpatient services", {"621100": 1000, "622000": 30}),
    Line(3, "Hospital and nursing home services", {"622000": 1200}),
    Line(2, "Transportation services"),
    Line(3, "Public transportation", {"481000": 150}),
    Line(2, "Food services and accommodations"),
    Line(3, "Food services", {"722110": 850}),
    Line(2, "Financial services and insurance"),
    Line(3, "Financial services", {"52A000": 1000}),
    Line(2, "Other services"),
    Line(3, "Communication", {"517210": 260}),
    Line(3, "Foreign travel by U.S. residents", {"S00300": 100, "481000": 40}),
    Line(3, "Less: Expenditures in the United States by nonresidents", {"S00900": -170}),
)
