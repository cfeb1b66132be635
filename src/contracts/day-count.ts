/** Time is actual/365 everywhere. */
export const DAYS_A_YEAR = 365;
