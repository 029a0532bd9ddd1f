using Azure.Core.Serialization;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Wirefit.Functions;

/// <summary>An invocation's context, in which the worker has another serializer.</summary>
internal sealed class ViewedContext(FunctionContext inner, ObjectSerializer serializer)
    : FunctionContext, IKeyedServiceProvider
{
    public override string InvocationId => inner.InvocationId;

    public override string FunctionId => inner.FunctionId;

    public override TraceContext TraceContext => inner.TraceContext;

    public override BindingContext BindingContext => inner.BindingContext;

    public override RetryContext RetryContext => inner.RetryContext;

    public override IServiceProvider InstanceServices { get => this; set => inner.InstanceServices = value; }

    public override FunctionDefinition FunctionDefinition => inner.FunctionDefinition;

    public override IDictionary<object, object> Items { get => inner.Items; set => inner.Items = value; }

    public override IInvocationFeatures Features => inner.Features;

    public override CancellationToken CancellationToken => inner.CancellationToken;

    public object? GetService(Type serviceType) => serviceType == typeof(IOptions<WorkerOptions>)
        ? Options.Create(new WorkerOptions { Serializer = serializer })
        : inner.InstanceServices.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) =>
        inner.InstanceServices.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        inner.InstanceServices.GetRequiredKeyedService(serviceType, serviceKey);
}
