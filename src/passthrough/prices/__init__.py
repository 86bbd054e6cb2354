"""How costs reach prices through a production network, in any economy.

An `Economy` and a `Shock` give the `long_run`, the `path` and the `chains`. It is equation (B.1) of
Barbiero and Stein (2025), carried from import prices to every cost. The effects are first order:
nobody changes supplier, and wages and policy do not respond.
"""
