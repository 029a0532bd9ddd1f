using System.Text.Encodings.Web;

namespace Wirefit.Serialization;

internal static class JsonEscaping
{
    /// <summary>
    /// Leaves accents and <c>+</c> readable, as ASP.NET Core does. The output is JSON, not safe to paste into HTML.
    /// </summary>
    public static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
}
