using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Turns ASP.NET Core's attributes on a function into policy, and names those that it cannot.</summary>
/// <param name="ignored">The attributes that the app sees to itself.</param>
/// <param name="authorization">Reads <c>[Authorize]</c>.</param>
/// <param name="faults">Takes what is not obeyed.</param>
internal sealed class AspNetPolicy(IReadOnlyList<Type> ignored, AuthorizeReader authorization, StartupFaults faults)
{
    /// <param name="function">The function.</param>
    /// <param name="own">What Wirefit's own policies say of it.</param>
    public RoutePolicy Read(Target function, PolicySettings own)
    {
        var attributes = Heeded(function.Attributes).ToList();
        Report(function, attributes, "it");
        var policy = new RoutePolicy().Add(authorization.Read(function, attributes, own));
        return policy.Add(new()
        {
            MaxBodyBytes = attributes.OfType<IRequestSizeLimitMetadata>().LastOrDefault()?.MaxRequestBodySize,
            Consumes = attributes.OfType<ConsumesAttribute>().LastOrDefault()?.ContentTypes.Select(Parse).ToArray(),
            IsOmittedFromOpenApi = attributes.Exists(IsOmission),
        });

        static MediaTypeHeaderValue Parse(string mediaType) => MediaTypeHeaderValue.Parse(mediaType);
    }

    /// <summary>Names the attributes of a parameter or a member, and of its type, that binding does not obey.</summary>
    public void Check(Target function, string description, IEnumerable<Attribute> attributes, Type type)
    {
        // The serializer sees to the others on a type.
        var ofType = type.GetCustomAttributes().OfType<ModelBinderAttribute>();
        Report(function, Heeded(attributes.Concat(ofType)), $"the {description}");
    }

    private static bool IsOmission(Attribute attribute) => attribute
        is IExcludeFromDescriptionMetadata { ExcludeFromDescription: true }
        or IApiDescriptionVisibilityProvider { IgnoreApi: true };

    private IEnumerable<Attribute> Heeded(IEnumerable<Attribute> attributes) =>
        attributes.Where(attribute => !ignored.Any(type => type.IsInstanceOfType(attribute)));

    private void Report(Target function, IEnumerable<Attribute> attributes, string holder)
    {
        foreach (var attribute in attributes)
        {
            var decision = AspNetAttributes.Of(attribute);
            var name = attribute.GetType().Name.Split('`')[0];
            var text = $"[{name.Replace("Attribute", "", StringComparison.Ordinal)}] on {holder} is not obeyed. "
                + $"{decision.WayOut} If the app sees to it itself, say so with app.IgnoreAttribute<{name}>().";
            faults.Add(function.Name, decision.Handling == Handling.Fault ? [text] : []);
            faults.Warn(function.Name, decision.Handling == Handling.Warning ? [text] : []);
        }
    }
}
