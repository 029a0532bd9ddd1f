using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>Decides at start-up where each of a function's parameters comes from.</summary>
internal sealed class BindingPlanner(Target function, WirefitApp app, WireSerializer serializer, StartupFaults faults)
{
    private readonly NullabilityInfoContext _nullability = new();
    private int _bodies;

    /// <summary>Whether a format must parse the body.</summary>
    public bool ReadsBody => Body is not null;

    public (Type Type, bool IsOptional)? Body { get; private set; }

    public bool ReadsRawBody { get; private set; }

    public List<UrlParameter> Queries { get; } = [];

    public bool ChecksPreconditions { get; private set; }

    /// <summary>The parameters that take a route's or an action's values.</summary>
    public Dictionary<string, UrlParameter> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public ArgumentBinder Plan()
    {
        var binder = new ArgumentBinder(Array.ConvertAll(function.Method.GetParameters(), Plan));
        if (_bodies > 1)
        {
            faults.Add(function.Name, "More than one parameter takes the body. Put them in one model.");
        }

        return binder;
    }

    private static ParameterSource Generic(string method, Type argument, object?[] arguments) =>
        (ParameterSource)typeof(BindingPlanner).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(argument).Invoke(null, arguments)!;

    private static ParameterSource FromWorker<T>(string name) => async invocation =>
        (await invocation.Function.BindInputAsync<T>(invocation.Function.FunctionDefinition.InputBindings[name])).Value;

    private static ParameterSource FromUpdate<T>(WireSerializer serializer)
        where T : class => async invocation =>
        await BodyReader.ReadAsync(invocation, typeof(T), serializer, input => new Update<T>(input, new Preconditions(invocation, serializer))) ?? throw BodyReader.Missing();

    private ParameterSource Plan(ParameterInfo parameter)
    {
        var (type, name) = (parameter.ParameterType, parameter.Name!);
        ChecksPreconditions |= type == typeof(Preconditions);
        return type switch
        {
            _ when type == typeof(HttpRequestData) => invocation => new(invocation.Http.Request),
            _ when type == typeof(HttpRequest) => invocation => new((invocation.Http as AspNetCoreExchange)?.Context.Request),
            _ when type == typeof(FunctionContext) => invocation => new(invocation.Function),
            _ when type == typeof(CancellationToken) => invocation => new(invocation.Function.CancellationToken),
            _ when type == typeof(RequestContext) => invocation => new(invocation.Context),
            _ when type == typeof(Caller) => invocation => new(invocation.Context.Caller),
            _ when type == typeof(Preconditions) => invocation => new(new Preconditions(invocation, serializer)),
            _ when type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Update<>) => PlanUpdate(type.GetGenericArguments()[0]),
            _ when function.OtherInputs.Contains(name) => Generic(nameof(FromWorker), type, [name]),
            _ when app.Binders.TryGetValue(type, out var bind) => PlanRaw(async request => CustomBinding.Validate(await bind(request))),
            _ when type == typeof(Stream) => PlanRaw(request => new(request.Body)),

            // By name, because the worker and ASP.NET Core each have an attribute called this.
            _ when name == function.TriggerName || parameter.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(FromBodyAttribute)) => PlanBody(parameter),
            _ => PlanUrl(parameter),
        };
    }

    private ParameterSource PlanRaw(Func<RawRequest, ValueTask<object>> bind)
    {
        _bodies++;
        ReadsRawBody = true;
        return async invocation => await bind(await BodyReader.ReadRawAsync(invocation, serializer.Limits));
    }

    private ParameterSource PlanUpdate(Type model)
    {
        _bodies++;
        (Body, ChecksPreconditions) = ((model, false), true);
        faults.Add(function.Name, serializer.FindInputFaults(model));
        return Generic(nameof(FromUpdate), model, [serializer]);
    }

    private ParameterSource PlanBody(ParameterInfo parameter)
    {
        _bodies++;
        faults.Add(function.Name, serializer.FindInputFaults(parameter.ParameterType));
        var rules = new ParameterRules(parameter, InputPath.Root, _nullability);
        Body = (parameter.ParameterType, rules.IsOptional);
        return async invocation => await BodyReader.ReadAsync(invocation, parameter.ParameterType, serializer, input => input.Bind()) is { } model
            ? rules.Check(model)
            : rules.IsOptional ? rules.Default : throw BodyReader.Missing();
    }

    private ParameterSource PlanUrl(ParameterInfo parameter)
    {
        var query = parameter.GetCustomAttribute<QueryAttribute>();
        var routeName = query is null ? function.ValueName(parameter) : null;
        var shape = serializer.GetShape(parameter.ParameterType);
        var source = new UrlParameter(shape, new ParameterRules(parameter, query?.Name ?? parameter.Name!, _nullability), serializer);
        switch (shape)
        {
            case { Kind: ShapeKind.Scalar } when routeName is not null:
                Values[routeName] = source;
                return invocation => new(source.FromValue(invocation.Value(routeName), invocation.Options));
            case { Kind: ShapeKind.Scalar } or { Kind: ShapeKind.List, Item.Kind: ShapeKind.Scalar } when routeName is null:
                Queries.Add(source);
                return invocation => new(source.FromQuery(invocation));
            case { Kind: ShapeKind.Members } when query is not null:
                faults.Add(function.Name, serializer.FindInputFaults(parameter.ParameterType));
                Queries.Add(source);
                return invocation => new(source.ModelFromQuery(invocation));
            default:
                faults.Add(function.Name, $"The parameter '{parameter.Name}' has no source. Mark it [FromBody] or [Query]; if it is a service, take it in the class's constructor.");
                return _ => default;
        }
    }
}
