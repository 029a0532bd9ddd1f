using Microsoft.AspNetCore.Routing.Patterns;

namespace Wirefit.Functions;

/// <summary>Tells whether one route takes every path of another. Where it cannot be sure, it says no.</summary>
internal static class RouteCoverage
{
    public static bool Covers(HttpFunction wide, HttpFunction narrow)
    {
        if (wide.Pattern is not { PathSegments: var wider } pattern || narrow.Pattern is not { PathSegments: var narrower })
        {
            return false;
        }

        for (var i = 0; i < Math.Max(wider.Count, narrower.Count); i++)
        {
            var (ours, theirs) = (wider.ElementAtOrDefault(i), narrower.ElementAtOrDefault(i));
            if (ours?.Parts is [RoutePatternParameterPart { IsCatchAll: true } rest])
            {
                return rest.ParameterPolicies.Count == 0
                    || (narrow.Pattern.Parameters.Count == 0 && RouteConstraints.Matches(pattern, narrow.Template));
            }

            if (ours is null || (theirs is null ? !IsOptional(ours) : !Covers(ours, theirs) || (IsOptional(theirs) && !IsOptional(ours))))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsOptional(RoutePatternPathSegment segment) => segment.Parts is [RoutePatternParameterPart { IsOptional: true } or RoutePatternParameterPart { Default: not null }];

    private static bool Covers(RoutePatternPathSegment ours, RoutePatternPathSegment theirs) => (ours.Parts, theirs.Parts) switch
    {
        (_, [RoutePatternParameterPart { IsCatchAll: true }]) => false,
        ([RoutePatternParameterPart { ParameterPolicies: [] }], _) => true,
        ([RoutePatternParameterPart parameter], [RoutePatternLiteralPart literal]) => RouteConstraints.Allow(parameter, literal.Content),
        ([_, _, ..], [RoutePatternLiteralPart literal]) => RouteConstraints.Matches(RoutePatternFactory.Pattern(ours), literal.Content),
        _ => ours.Parts.Count == theirs.Parts.Count && ours.Parts.Zip(theirs.Parts).All(pair => pair switch
        {
            (RoutePatternLiteralPart first, RoutePatternLiteralPart second) => first.Content.Equals(second.Content, StringComparison.OrdinalIgnoreCase),
            (RoutePatternParameterPart first, RoutePatternParameterPart second) =>
                !first.ParameterPolicies.Select(policy => policy.Content).Except(second.ParameterPolicies.Select(policy => policy.Content)).Any(),
            (RoutePatternSeparatorPart, RoutePatternSeparatorPart) => true,
            _ => false,
        }),
    };
}
