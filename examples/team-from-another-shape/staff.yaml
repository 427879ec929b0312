_usual: &usual
  country_code: DNK
  limits:
    annual_subscription_fee_limit: 2000
    tasking_imagery_fee_limit: 0

users:
  ada:
    <<: *usual
    email: ada@example.org
    name: Ada Example
    admin: true
  ben:
    <<: *usual
    email: ben@example.org
    name: Ben Example
