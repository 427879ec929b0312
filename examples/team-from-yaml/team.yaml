- email: ada@example.org
  name: Ada Example
  country_code: DNK
  admin: true

- email: ben@example.org
  name: Ben Example
  country_code: CAN
  job_title: Analyst
  limits:
    annual_subscription_fee_limit: 2000
    tasking_imagery_fee_limit: 0
