namespace Wirefit.Functions;

internal static class FormatList
{
    /// <summary>Names formats and their media types, for an error that tells the caller what to choose from.</summary>
    public static string Describe(IEnumerable<WireFormat> formats) =>
        string.Join(", ", formats.Select(format => $"{format.Name} ({string.Join(", ", format.MediaTypes)})"));
}
