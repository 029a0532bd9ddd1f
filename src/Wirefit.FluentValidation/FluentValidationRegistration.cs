using FluentValidation;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.Functions;

namespace Wirefit.FluentValidation;

/// <summary>Turns validation by FluentValidation on.</summary>
public static class FluentValidationRegistration
{
    private const string NoValidators = "No IValidator<T> is registered, so nothing would be validated. " +
        "Register each validator under that interface, as in AddScoped<IValidator<Order>, OrderValidator>().";

    /// <summary>
    /// Runs each registered <see cref="IValidator{T}"/> on input of its type, and on the items of a list of them.
    /// A failure is a 400 under the member's wire name. A validator is given only what the caller may see, and
    /// its rules for members that the caller cannot write do not run.
    /// </summary>
    public static WirefitApp AddFluentValidation(this WirefitApp app)
    {
        var services = app.Services;
        if (services.Any(service => service.ServiceType == typeof(ValidatedTypes)))
        {
            return app;
        }

        // Made on first use, because validators may be registered after this call.
        services.AddSingleton(provider =>
            new ValidatedTypes(services, provider.GetRequiredService<IServiceProviderIsService>()));
        services.AddSingleton<BlindComparisons>();
        services.AddScoped<IInputValidator, FluentInputValidator>();
        return app.AddStartupCheck("FluentValidation", FindFaults);
    }

    private static IEnumerable<string> FindFaults(IServiceProvider provider) =>
        provider.GetRequiredService<ValidatedTypes>().IsEmpty ? [NoValidators] : [];
}
