provider "ard" {
  guardrails {
    max_deactivations = 5

    # When someone comes back, list their email here for that one apply.
    allowed_reactivations = []
  }
}
