provider "ard" {
  guardrails {
    max_deactivations     = 2
    allowed_reactivations = []

    # If everyone must have a limit, also set required_limits.
  }
}
