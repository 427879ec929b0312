_usual: &usual
  country_code: DNK
  limits: &usual_limits
    annual_subscription_fee_limit: 500
    tasking_imagery_fee_limit: 0

users:
  - <<: *usual
    email: ada@example.org
    name: Ada Example
    admin: true

  - <<: *usual
    email: ben@example.org
    name: Ben Example
    limits:
      <<: *usual_limits
      annual_subscription_fee_limit: 2000
