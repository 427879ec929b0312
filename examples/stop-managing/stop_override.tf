# This fails any plan that changes who has access. It switches your own guardrails off, so delete it after the apply.
# If it stops the plan, check the address in the removed block. Do not raise the cap.
provider "ard" {
  # If your roster uses a provider alias, write that alias here. Otherwise this file does not protect it.

  guardrails {
    max_deactivations = 0
    max_invitations   = 0
  }
}
