using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>The schema of the standard error body, in JSON and in XML.</summary>
internal static class ProblemSchema
{
    public const string Name = "Problem";

    public static JsonNode Create() => JsonNode.Parse("""
        {
          "type": "object",
          "xml": { "name": "problem", "namespace": "urn:ietf:rfc:7807" },
          "required": ["type", "title", "status", "detail", "code", "correlationId"],
          "properties": {
            "type": { "type": "string" },
            "title": { "type": "string" },
            "status": { "type": "integer" },
            "detail": { "type": "string" },
            "code": { "type": "string", "examples": ["not_found"] },
            "correlationId": { "type": "string" },
            "errors": {
              "type": "array",
              "xml": { "wrapped": true },
              "items": {
                "type": "object",
                "xml": { "name": "i" },
                "required": ["path", "message"],
                "properties": { "path": { "type": "string" }, "message": { "type": "string" } }
              }
            }
          }
        }
        """)!;
}
