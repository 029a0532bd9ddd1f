namespace Wirefit.Functions;

/// <summary>The filters of one invocation. A filter that has both halves is one instance, so it can carry state across the function.</summary>
internal sealed class FilterChain(FilterSource[] sources, FilterContext context) : IAsyncDisposable
{
    private readonly List<IFilter> _filters = new(sources.Length);

    /// <summary>The reply that ends the invocation early, if a filter gives one.</summary>
    public async ValueTask<Reply?> BeforeAsync()
    {
        foreach (var source in sources)
        {
            _filters.Add(source.Create(context.Function.InstanceServices));
            if (_filters[^1] is IRequestFilter filter)
            {
                await filter.OnRequestAsync(context);
            }

            if (context.HasEnded)
            {
                return context.Reply;
            }
        }

        return null;
    }

    public async ValueTask<Reply> AfterAsync(Reply reply)
    {
        context.Reply = reply;
        for (var i = _filters.Count - 1; i >= 0 && !context.HasEnded; i--)
        {
            if (_filters[i] is IResponseFilter filter)
            {
                await filter.OnResponseAsync(context);
            }
        }

        return context.Reply;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var filter in _filters.Where((_, index) => sources[index].IsOwned))
        {
            if (filter is IAsyncDisposable disposable)
            {
                await disposable.DisposeAsync();
            }
            else
            {
                (filter as IDisposable)?.Dispose();
            }
        }
    }
}
