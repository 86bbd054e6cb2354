"""Worker and firm effects on pay (`twoway`), and pass-through and rents (`monopsony`)."""
