using Newtonsoft.Json;
using Wirefit.Functions;
using Wirefit.Newtonsoft;

namespace Wirefit.Docs.Tests;

/// <summary>Compiled here; the format's own tests compare its bytes with Newtonsoft's.</summary>
internal static class AdoptionExamples
{
    public static void AdoptWithNewtonsoft(WirefitApp app, JsonSerializerSettings settings)
    {
        app.Routes("orders").Adopt(NewtonsoftFormat.JsonLike(settings));
    }
}
