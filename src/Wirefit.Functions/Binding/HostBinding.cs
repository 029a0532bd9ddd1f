using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Converters;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>The sources of arguments that the worker or ASP.NET Core has, or that a type makes itself from those.</summary>
internal static class HostBinding
{
    /// <summary>The source of a parameter whose type alone says that it is part of the invocation.</summary>
    public static ParameterSource? ForType(Type type) => type switch
    {
        _ when type == typeof(HttpRequestData) => request => new(request.Request),
        _ when type == typeof(HttpRequest) => request => new(request.Http.AspNetCore?.Request),
        _ when type == typeof(HttpResponse) => request => new(request.Http.AspNetCore?.Response),
        _ when type == typeof(HttpContext) => request => new(request.Http.AspNetCore),
        _ when type == typeof(FunctionContext) => request => new(request.Function),
        _ when type == typeof(CancellationToken) => request => new(request.Function.CancellationToken),
        _ when type == typeof(RequestContext) => request => new(request.Context),
        _ when type == typeof(Caller) => request => new(request.Context.Caller),
        _ when type == typeof(ClaimsPrincipal) => request => new(PrincipalOf(request)),
        _ => null,
    };

    /// <summary>The source of a parameter that another binding fills, such as a blob.</summary>
    public static ParameterSource ForInput(InputSlot slot)
    {
        var open = typeof(HostBinding).GetMethod(nameof(FromWorker), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (ParameterSource)open.MakeGenericMethod(slot.Type).Invoke(null, [slot.Name])!;
    }

    /// <summary>
    /// Runs the worker's converter that a parameter or its type names, on what the host sent under the parameter's name.
    /// Null when neither names one.
    /// </summary>
    public static ParameterSource? ForConverter(InputSlot slot)
    {
        var named = slot.Attributes.Concat(slot.Type.GetCustomAttributes()).OfType<InputConverterAttribute>();
        if (named.FirstOrDefault()?.ConverterType is not { } type)
        {
            return null;
        }

        var create = ActivatorUtilities.CreateFactory(type, []);
        return async request =>
        {
            var function = request.Function;
            var parameter = function.FunctionDefinition.Parameters.First(item => item.Name == slot.Name);
            var sent = function.BindingContext.BindingData.GetValueOrDefault(slot.Name);
            var converter = (IInputConverter)create(function.InstanceServices, null);
            var result = await converter.ConvertAsync(new Conversion(function, parameter, sent));
            if (result.Status == ConversionStatus.Failed && sent is not null)
            {
                throw new InputException(slot.Name, "Expected a valid value.");
            }

            return result.Status == ConversionStatus.Succeeded ? result.Value : slot.Default;
        };
    }

    /// <summary>The type's own <c>BindAsync</c>, as minimal APIs call it. Null when it has none.</summary>
    public static ParameterSource? ForBindAsync(InputSlot slot, ParameterRules rules)
    {
        var type = Nullable.GetUnderlyingType(slot.Type) ?? slot.Type;
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var method = type.GetMethods(Static | BindingFlags.FlattenHierarchy)
            .Where(IsBindAsync)
            .MaxBy(item => item.GetParameters().Length);
        if (method is null)
        {
            return null;
        }

        var open = typeof(HostBinding).GetMethod(nameof(AwaitAsync), Static)!;
        var wait = open.MakeGenericMethod(method.ReturnType.GetGenericArguments())
            .CreateDelegate<Func<object, ValueTask<object?>>>();
        var takesParameter = method.GetParameters().Length == 2;
        return async request =>
        {
            var context = request.Http.AspNetCore;
            object?[] arguments = takesParameter ? [context, slot.Parameter] : [context];
            var value = await wait(method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!);
            return value is null ? rules.Missing() : rules.Check(value);
        };
    }

    // One that implements IBindableFromHttpContext explicitly has the interface's name before its own.
    private static bool IsBindAsync(MethodInfo method) => method.Name.Split('.')[^1] == "BindAsync"
        && ResultType.ArgumentOf(method.ReturnType, typeof(ValueTask<>)) is not null
        && method.GetParameters() is { Length: 1 or 2 } parameters
        && parameters[0].ParameterType == typeof(HttpContext);

    private static async ValueTask<object?> AwaitAsync<T>(object task) => await (ValueTask<T>)task;

    private static ClaimsPrincipal PrincipalOf(BindingRequest request) => request.Context.Caller.IsAuthenticated
        ? request.Context.Caller.ToPrincipal()
        : request.Http.AspNetCore?.User ?? Caller.Anonymous.ToPrincipal();

    private static ParameterSource FromWorker<T>(string name) => async request =>
    {
        var binding = request.Function.FunctionDefinition.InputBindings[name];
        return (await request.Function.BindInputAsync<T>(binding)).Value;
    };

    private sealed class Conversion(FunctionContext function, FunctionParameter parameter, object? sent)
        : ConverterContext
    {
        public override Type TargetType => parameter.Type;

        public override object? Source => sent;

        public override FunctionContext FunctionContext => function;

        public override IReadOnlyDictionary<string, object> Properties => parameter.Properties;
    }
}
