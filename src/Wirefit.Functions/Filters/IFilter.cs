namespace Wirefit.Functions;

/// <summary>A step around a function. Implement <see cref="IRequestFilter"/>, <see cref="IResponseFilter"/> or both.</summary>
public interface IFilter;

/// <summary>Runs after binding and before the function: the app's filters first, the function's own last.</summary>
public interface IRequestFilter : IFilter
{
    /// <summary>Looks at the request. To answer in the function's place, call <see cref="FilterContext.End"/> or throw a <see cref="ProblemException"/>.</summary>
    ValueTask OnRequestAsync(FilterContext context);
}

/// <summary>Runs after the function and before its result is written, in the reverse order. It does not run for an error or a raw response.</summary>
public interface IResponseFilter : IFilter
{
    /// <summary>Looks at or replaces <see cref="FilterContext.Reply"/>. The view still applies to whatever it leaves there.</summary>
    ValueTask OnResponseAsync(FilterContext context);
}
