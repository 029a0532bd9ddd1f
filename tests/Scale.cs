namespace Wirefit;

/// <summary>How long the tests' loops are. WIREFIT_FULL_SCALE=true, as in CI, runs them in full.</summary>
internal static class Scale
{
    public static bool IsFull { get; } = Environment.GetEnvironmentVariable("WIREFIT_FULL_SCALE") == "true";

    /// <summary>The full count, or a tenth of it in a quick run.</summary>
    public static int Of(int full) => Of(full, quick: Math.Max(1, full / 10));

    public static int Of(int full, int quick) => IsFull ? full : quick;
}
