"""A small model that keeps its own balances, and leaks money.

Households spend a fifth of their money in a shop, which pays out its whole
till as equal wages. The cents that do not divide are lost. Run it with
--mended to leave them in the till.

It prints each payment, and writes every agent's money to balances.csv at the
end of each tick, which is all that `crisis-sfc check journal` needs.
"""

import os
import sys
from typing import TextIO

TICKS = 1000
HOUSEHOLDS = ["ann", "ben", "cem"]

cents = {"ann": 75000, "ben": 37500, "cem": 30000, "shop": 0}


def log_payment(tick: int, payer: str, payee: str, amount: int) -> None:
    print(f"{tick},{payer},{payee},{amount / 100:.2f}", flush=True)


def log_balances(tick: int, file: TextIO) -> None:
    for agent, amount in cents.items():
        print(f"{tick},{agent},{amount / 100:.2f}", file=file)
    file.flush()


def step(tick: int, mended: bool) -> None:
    for household in HOUSEHOLDS:
        spending = cents[household] // 5
        cents[household] -= spending
        cents["shop"] += spending
        log_payment(tick, household, "shop", spending)

    wage, remainder = divmod(cents["shop"], len(HOUSEHOLDS))
    for household in HOUSEHOLDS:
        cents[household] += wage
        log_payment(tick, "shop", household, wage)
    cents["shop"] = remainder if mended else 0


def main() -> None:
    with open("balances.csv", "w", encoding="utf-8") as balances:
        print("tick,agent,amount", file=balances)
        log_balances(0, balances)
        print("tick,payer,payee,amount")
        for tick in range(1, TICKS + 1):
            step(tick, mended="--mended" in sys.argv)
            log_balances(tick, balances)


if __name__ == "__main__":
    try:
        main()
    except BrokenPipeError:
        # The checker has found its leak and stopped reading. What is left
        # to flush at exit goes nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
