"""Measures the eleven stylised facts of Krug's table 4.3 in some run folders. It needs pandas.

    python replications/krug_facts.py runs/facts/*
"""
import sys
from pathlib import Path

import numpy as np
import pandas as pd

BURN_IN, QUARTER, YEAR = 600, 12, 48
FLOWS = ["output", "output_value", "consumption", "credit_demand", "loan_losses"]
STOCKS = ["loans", "bank_profit", "price", "wage", "unemployment_rate"]


def quarterly(weeks: pd.DataFrame) -> pd.DataFrame:
    quarters = weeks.groupby((weeks.tick - 1) // QUARTER)
    return quarters[FLOWS].sum().join(quarters[STOCKS].mean())


def cycle(series: pd.Series) -> pd.Series:
    """The part with periods of 6 to 32 quarters, by the filter of Baxter and King (1999) with 12 leads and lags."""
    lags = np.arange(-12, 13)
    weights = np.sinc(2 * lags / 6) * 2 / 6 - np.sinc(2 * lags / 32) * 2 / 32
    return series.rolling(len(lags), center=True).apply(lambda window: window @ (weights - weights.mean()), raw=True).dropna()


def spells(flags: pd.Series) -> list[pd.Index]:
    """The unbroken stretches in which a flag is set."""
    return list(flags[flags].groupby((~flags).cumsum()).groups.values())


def moments(weeks: pd.DataFrame) -> dict[str, float]:
    quarters = quarterly(weeks)
    growth = np.log(quarters.output).diff().dropna()

    # Some series are often zero and have no logarithm, so each is taken over trend GDP and scaled to a mean size of one.
    trend = np.exp(np.polyval(np.polyfit(quarters.index, np.log(quarters.output_value), 1), quarters.index))
    gdp, consumption, demand, debt, profit, losses = (
        cycle(quarters[name] / trend) / (quarters[name] / trend).abs().mean()
        for name in ["output_value", "consumption", "credit_demand", "loans", "bank_profit", "loan_losses"])
    return {
        "1 real growth, % a year": 400 * growth.mean(),
        "1 autocorrelation of the cycle": gdp.autocorr(),
        "2 excess kurtosis of growth": growth.kurt(),
        "4 sd of consumption over GDP's": consumption.std() / gdp.std(),
        "4 sd of loan requests over GDP's": demand.std() / gdp.std(),
        "5 loan requests with GDP": demand.corr(gdp),
        "6 firms' debt with GDP": debt.corr(gdp),
        "6 banks' profit with GDP": profit.corr(gdp),
        "7 loan losses with GDP": losses.corr(gdp),
        "8 loan losses with debt two quarters before": losses.corr(debt.shift(2)),
        "11 wage inflation with unemployment": np.log(quarters.wage).diff().corr(quarters.unemployment_rate),
    }


def episodes(runs: list[pd.DataFrame]) -> dict[str, float]:
    """Pooled, since one run has few."""
    recessions = pd.Series([len(spell) for weeks in runs for spell in spells(quarterly(weeks).output.diff() < 0)])
    crises = [weeks.loc[spell] for weeks in runs for spell in spells(weeks.closed_banks > 0)]
    costs = pd.Series([(crisis.bailout_cost + crisis.insurance_cost).sum() / (YEAR * crisis.output_value.mean()) for crisis in crises])
    return {
        **{f"3 recessions of {length} quarters": (recessions == length).sum() for length in range(1, 7)},
        "9 crises": len(crises),
        "9 skew of their length": pd.Series([len(crisis) for crisis in crises]).skew(),
        "10 excess kurtosis of their cost over GDP": costs.kurt(),
        "10 its largest value": costs.max(),
    }


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    runs = [pd.read_csv(Path(folder, "series.csv")).query("tick > @BURN_IN") for folder in sys.argv[1:]]
    print(pd.DataFrame(map(moments, runs)).agg(["mean", "sem"]).T.round(2).to_string(), pd.Series(episodes(runs)).round(2).to_string(), sep="\n\n")
