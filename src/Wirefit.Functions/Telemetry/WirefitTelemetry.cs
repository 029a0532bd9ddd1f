namespace Wirefit.Functions;

/// <summary>What to subscribe to. Nothing is measured until something does.</summary>
public static class WirefitTelemetry
{
    /// <summary>The name of both the activity source and the meter, for OpenTelemetry's <c>AddSource</c> and <c>AddMeter</c>.</summary>
    public const string Name = "Wirefit";
}
