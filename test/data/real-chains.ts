export const CHAINS = [
  // file, quotes, spot, rate, dividends, options, strike, expiry
  ["call_grid.csv", 36, 100, 0.05, 0.01, null, 100, 1],
  ["skew_vol_grid.csv", 1001, 100, 0.06, 0.01, null, 100, 1],
  ["volmatrix_aapl_2025-12-31.csv", 456, 273.08, 0.04, null, null, 273.08, 1],
  ["spx_monthly_2023-09-14.csv", 1908, 4505.1, 0.055, null, "asof=2023-09-14", 4500, "2024-06-21"],
  ["cboe_new_spx_2023-09-14.csv", 19_920, 4505.1, 0.055, null, null, 4500, "2024-06-21"],
  ["cboe_new_spy_2023-09-14.csv", 7292, 450.81, 0.055, null, null, 450, "2024-06-21"],
  ["cboe_old_spx_2011-01-24.csv", 1920, 1290.59, 0.005, null, null, 1300, "2011-06-18"],
  ["optionmetrics_spx_2020-12-01.csv", 2072, 3662.45, 0.002, null, null, 3650, "2021-02-19"],
  ["yahoo_amzn_2026-02-11.csv", 2254, 203.79, 0.04, null, "asof=2026-02-11", 200, "2026-06-18"],
  ["euronext_cac40_2025-02-12.csv", 284, 8042.19, 0.025, null, "asof=2025-02-12", 8000, "December-2025"],
];
