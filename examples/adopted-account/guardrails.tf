provider "ard" {
  guardrails {
    max_deactivations     = 5
    allowed_reactivations = []
  }
}
