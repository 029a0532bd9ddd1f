using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>Decides at start-up where each of a function's parameters comes from.</summary>
internal sealed class BindingPlanner(
    Target function,
    IReadOnlyDictionary<Type, Func<RawRequest, ValueTask<object>>> customBinders,
    WireSerializer serializer,
    StartupFaults faults)
{
    private readonly NullabilityInfoContext _nullability = new();
    private readonly RouteInputs _inputs = new();
    private int _bodies;

    public (ArgumentBinder Binder, RouteInputs Inputs) Plan()
    {
        var binder = new ArgumentBinder(Array.ConvertAll(function.Method.GetParameters(), Plan));
        if (_bodies > 1)
        {
            faults.Add(function.Name, "More than one parameter takes the body. Put them in one model.");
        }

        return (binder, _inputs);
    }

    /// <summary>The source of a parameter whose type alone says that it is part of the request.</summary>
    private static ParameterSource? FromRequest(Type type) => type switch
    {
        _ when type == typeof(HttpRequestData) => request => new(request.Http.Request),
        _ when type == typeof(HttpRequest) => request => new((request.Http as AspNetCoreExchange)?.Context.Request),
        _ when type == typeof(FunctionContext) => request => new(request.Function),
        _ when type == typeof(CancellationToken) => request => new(request.Function.CancellationToken),
        _ when type == typeof(RequestContext) => request => new(request.Context),
        _ when type == typeof(Caller) => request => new(request.Context.Caller),
        _ => null,
    };

    private static ParameterSource FromWorker<T>(string name) => async request =>
    {
        var binding = request.Function.FunctionDefinition.InputBindings[name];
        return (await request.Function.BindInputAsync<T>(binding)).Value;
    };

    private static ParameterSource FromUpdate<T>(WireSerializer serializer)
        where T : class => async request =>
    {
        var conditions = new Preconditions(request.Http, serializer, request.Options);
        return await BodyReader.ReadAsync(request, typeof(T), serializer, input => new Update<T>(input, conditions))
            ?? throw BodyReader.Missing();
    };

    private static ParameterSource Generic(string method, Type argument, object?[] arguments)
    {
        var open = typeof(BindingPlanner).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!;
        return (ParameterSource)open.MakeGenericMethod(argument).Invoke(null, arguments)!;
    }

    // By name, because the worker and ASP.NET Core each have an attribute called this.
    private static bool IsMarkedAsBody(ParameterInfo parameter) =>
        parameter.CustomAttributes.Any(attribute => attribute.AttributeType.Name == nameof(FromBodyAttribute));

    private static bool IsUpdate(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Update<>);

    private ParameterSource Plan(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var name = parameter.Name!;
        return FromRequest(type) ?? type switch
        {
            _ when type == typeof(Preconditions) => PlanPreconditions(),
            _ when IsUpdate(type) => PlanUpdate(type.GetGenericArguments()[0]),
            _ when function.OtherInputs.Contains(name) => Generic(nameof(FromWorker), type, [name]),
            _ when customBinders.TryGetValue(type, out var bind) =>
                PlanRaw(async raw => CustomBinding.Validate(await bind(raw))),
            _ when type == typeof(Stream) => PlanRaw(raw => new(raw.Body)),
            _ when name == function.TriggerName || IsMarkedAsBody(parameter) => PlanBody(parameter),
            _ => PlanUrl(parameter),
        };
    }

    private ParameterSource PlanPreconditions()
    {
        _inputs.ChecksPreconditions = true;
        return request => new(new Preconditions(request.Http, serializer, request.Options));
    }

    private ParameterSource PlanRaw(Func<RawRequest, ValueTask<object>> bind)
    {
        _bodies++;
        _inputs.ReadsRawBody = true;
        return async request => await bind(await BodyReader.ReadRawAsync(request, serializer.Limits.MaxInputBytes));
    }

    private ParameterSource PlanUpdate(Type model)
    {
        _bodies++;
        _inputs.Body = (model, IsOptional: false);
        _inputs.ChecksPreconditions = true;
        faults.Add(function.Name, serializer.FindInputFaults(model));
        return Generic(nameof(FromUpdate), model, [serializer]);
    }

    private ParameterSource PlanBody(ParameterInfo parameter)
    {
        var type = parameter.ParameterType;
        var rules = new ParameterRules(parameter, InputPath.Root, _nullability);
        _bodies++;
        _inputs.Body = (type, rules.IsOptional);
        faults.Add(function.Name, serializer.FindInputFaults(type));
        return async request =>
        {
            var model = await BodyReader.ReadAsync(request, type, serializer, input => input.Bind());
            if (model is not null)
            {
                return rules.Check(model);
            }

            return rules.IsOptional ? rules.Default : throw BodyReader.Missing();
        };
    }

    private ParameterSource PlanUrl(ParameterInfo parameter)
    {
        var query = parameter.GetCustomAttribute<QueryAttribute>();
        var routeName = query is null ? function.ValueName(parameter) : null;
        var shape = serializer.GetShape(parameter.ParameterType);
        var rules = new ParameterRules(parameter, query?.Name ?? parameter.Name!, _nullability);
        var source = new UrlParameter(shape, rules, serializer);
        switch (shape)
        {
            case { Kind: ShapeKind.Scalar } when routeName is not null:
                _inputs.Values[routeName] = source;
                return request => new(source.FromValue(request.Value(routeName), request.Options));
            case { Kind: ShapeKind.Scalar } or { Kind: ShapeKind.List, Item.Kind: ShapeKind.Scalar }
                when routeName is null:
                _inputs.Queries.Add(source);
                return request => new(source.FromQuery(request.Http.Query(rules.Name), request.Options));
            case { Kind: ShapeKind.Members } when query is not null:
                faults.Add(function.Name, serializer.FindInputFaults(parameter.ParameterType));
                _inputs.Queries.Add(source);
                return request => new(source.ModelFromQuery(request.Http.QueryString, request.Options));
            default:
                faults.Add(function.Name, $"The parameter '{parameter.Name}' has no source. "
                    + "Mark it [FromBody] or [Query]; if it is a service, take it in the class's constructor.");
                return _ => default;
        }
    }
}
