package suggest

import "strings"

var templateMarks = strings.NewReplacer("${", "$${", "%{", "%%{")

// EscapeTemplates keeps a value that is pasted from a message into a configuration from being read as a template.
func EscapeTemplates(value string) string { return templateMarks.Replace(value) }
