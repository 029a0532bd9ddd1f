namespace Wirefit.Functions;

/// <summary>What becomes of one of ASP.NET Core's attributes on a function, its class or a parameter.</summary>
internal enum Handling
{
    /// <summary>Wirefit does what it says.</summary>
    Obeyed,

    /// <summary>It says nothing of how a function's request is let in, read or answered.</summary>
    Unrelated,

    /// <summary>It is not obeyed, and nothing is the less guarded for that.</summary>
    Warning,

    /// <summary>It is not obeyed, and may be all that guards the function.</summary>
    Fault,
}

/// <param name="Handling">What becomes of the attribute.</param>
/// <param name="WayOut">What to do instead, when it is not obeyed.</param>
internal sealed record AttributeDecision(Handling Handling, string WayOut = "");
