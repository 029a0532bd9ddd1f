using System.Text.Json;

namespace Wirefit.LocalHost.Indexing;

/// <summary>A trigger, input or output of a function.</summary>
internal sealed record Binding(string Name = "", string Type = "", string? Route = null, string[]? Methods = null, string? QueueName = null, string? Connection = null, string? Schedule = null, bool RunOnStartup = false)
{
    /// <summary>The name of the binding that takes the function's return value.</summary>
    public const string Return = "$return";

    public bool IsTrigger => Type.EndsWith("Trigger", StringComparison.OrdinalIgnoreCase);

    public bool IsHttpTrigger => Type.Equals("httpTrigger", StringComparison.OrdinalIgnoreCase);

    public bool IsHttpOutput => Type.Equals("http", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="JsonException">The text does not describe a binding.</exception>
    public static Binding Parse(string json) => JsonSerializer.Deserialize<Binding>(json, JsonSerializerOptions.Web) ?? new();
}
