namespace Wirefit.LocalHost.Tests.Support;

/// <summary>The values of PlainApp's PLAIN_MODEL setting.</summary>
public enum HttpModel
{
    BuiltIn,
    AspNetCore,
}
