"""The mathematics, on numpy. No I/O and no markup."""
