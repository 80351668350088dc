"""From analytic factors to true ones: linear conditions, their kernel, and the certificate."""
