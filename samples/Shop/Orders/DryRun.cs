namespace Shop;

public sealed class DryRun : IRequestFilter
{
    public ValueTask OnRequestAsync(FilterContext context)
    {
        if (context.Http.Query["dryRun"] == "true")
        {
            context.End(Reply.NoContent());
        }

        return ValueTask.CompletedTask;
    }
}
