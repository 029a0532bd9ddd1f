using Azure.Core.Serialization;
using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>An invocation's context, in which the worker has another serializer.</summary>
internal sealed class ViewedContext(FunctionContext inner, ObjectSerializer serializer) : FunctionContext
{
    public override string InvocationId => inner.InvocationId;

    public override string FunctionId => inner.FunctionId;

    public override TraceContext TraceContext => inner.TraceContext;

    public override BindingContext BindingContext => inner.BindingContext;

    public override RetryContext RetryContext => inner.RetryContext;

    public override IServiceProvider InstanceServices
    {
        get => new ServiceOverride<WorkerOptions>(inner.InstanceServices, () => new() { Serializer = serializer });
        set => inner.InstanceServices = value;
    }

    public override FunctionDefinition FunctionDefinition => inner.FunctionDefinition;

    public override IDictionary<object, object> Items { get => inner.Items; set => inner.Items = value; }

    public override IInvocationFeatures Features => inner.Features;

    public override CancellationToken CancellationToken => inner.CancellationToken;
}
