namespace Wirefit.Newtonsoft;

/// <summary>The format for an app whose clients know Newtonsoft.Json's bytes.</summary>
public static class NewtonsoftFormat
{
    /// <summary>
    /// JSON with the bytes and input rules of <see cref="JsonConvert"/> under these settings, less what the view hides.
    /// Keep the format, because it caches contracts. Later changes to the settings are not seen.
    /// </summary>
    public static WireFormat JsonLike(JsonSerializerSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new JsonLikeFormat(new NewtonsoftSerializer(settings));
    }
}
