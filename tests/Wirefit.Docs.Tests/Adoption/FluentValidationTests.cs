using System.Text;
using System.Text.Json.Serialization;
using FluentValidation;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wirefit.FluentValidation;
using Wirefit.Functions;
using Wirefit.Serialization;

namespace Wirefit.Docs.Tests;

/// <summary>Validators as the container gives them, on real input. The sample's tests run one in a worker.</summary>
public class FluentValidationTests
{
    private readonly InlineValidator<Invoice> _rules = [];
    private readonly FunctionsApplicationBuilder _builder = FunctionsApplication.CreateBuilder([]);

    public FluentValidationTests()
    {
        _builder.UseWirefit(app => app.Views("public", "staff").AddFluentValidation().AddFluentValidation());
        _builder.Services.AddScoped<IValidator<Invoice>>(_ => _rules);
    }

    public interface ITitled
    {
        string Title { get; }
    }

    [Fact]
    public async Task Failures_have_wire_paths_at_every_depth_and_async_rules_run()
    {
        _rules.RuleFor(invoice => invoice.Title).MustAsync(async (title, _) => await Task.Run(() => title != "taken"));
        _rules.RuleForEach(invoice => invoice.Lines)
            .ChildRules(lines => lines.RuleFor(line => line.Quantity).GreaterThan(0));

        Assert.Equal(
            ["subject", "lines[1].qty"], await PathsAsync("""{"subject":"taken","lines":[{"qty":1},{"qty":0}]}"""));
        Assert.Empty(await PathsAsync("""{"subject":"free","lines":[{"qty":1}]}"""));
    }

    [Fact]
    public async Task A_renamed_rule_still_gets_its_members_path_and_keeps_its_message()
    {
        _rules.RuleForEach(invoice => invoice.Lines).NotNull().OverridePropertyName("Positions").ChildRules(lines =>
            lines.RuleFor(line => line.Quantity).GreaterThan(0).WithMessage("Too few.").OverridePropertyName("Count"));

        var error = Assert.Single(await ErrorsAsync<Invoice>("""{"lines":[{"qty":0}]}"""));

        Assert.Equal(("lines[0].qty", "Too few."), (error.Path, error.Message));
    }

    [Fact]
    public async Task A_failure_whose_path_names_no_member_still_refuses()
    {
        _rules.RuleFor(invoice => invoice.Lines.Count).GreaterThan(0).WithMessage("count");
        _rules.RuleFor(invoice => invoice).Must(_ => false).WithMessage("whole");
        _rules.RuleFor(invoice => invoice.Title.Trim()).Empty().WithName("Trimmed").WithMessage("computed");
        _rules.RuleFor(invoice => invoice.Title).Custom((_, context) => context.AddFailure("free text [", "custom"));

        var errors = await ErrorsAsync<Invoice>("""{"subject":"a"}""");

        Assert.Equal(["count", "whole", "computed", "custom"], errors.Select(error => error.Message));
        Assert.StartsWith("lines", errors[0].Path);
        Assert.Equal("$", errors[1].Path);
    }

    [Fact]
    public async Task The_rules_of_hidden_members_run_only_for_those_who_can_write_them()
    {
        _rules.RuleFor(invoice => invoice.Payer.Iban).NotEmpty();
        _rules.RuleFor(invoice => invoice.Limit).GreaterThan(0).OverridePropertyName("CreditLine");
        _rules.RuleForEach(invoice => invoice.Lines)
            .ChildRules(lines => lines.RuleFor(line => line.Cost).GreaterThan(0));

        Assert.Empty(await PathsAsync("""{"lines":[{"qty":1}]}"""));
        Assert.Equal(
            ["payer.iban", "limit", "lines[0].cost"],
            await PathsAsync("""{"payer":{},"lines":[{"qty":1}]}""", "staff"));
    }

    [Fact]
    public async Task Nothing_in_the_answer_depends_on_a_hidden_or_masked_value()
    {
        _rules.RuleFor(invoice => invoice.Total).LessThan(invoice => invoice.Limit);
        _rules.RuleFor(invoice => invoice.Title).Empty()
            .WithMessage(invoice => $"{invoice.Payer?.Iban} {invoice.Card}");
        _rules.RuleFor(invoice => invoice.Lines).NotEmpty().When(invoice => invoice.Limit > 1000);
        const string Body = """{"subject":"a","total":500}""";
        var rich = new Invoice { Limit = 77777, Payer = new() { Iban = "SECRET" }, Card = "SECRET-1234" };

        var forRich = await ErrorsAsync(Body, current: rich);
        var forPoor = await ErrorsAsync(Body, current: new Invoice { Limit = 3, Card = "OTHER-1234" });

        Assert.NotEmpty(forRich);
        Assert.Equal(forPoor, forRich);
        Assert.DoesNotMatch("SECRET|77777", string.Concat(forRich));
    }

    [Fact]
    public async Task A_comparison_with_a_hidden_member_is_named_once()
    {
        var log = new Warnings();
        _builder.Logging.ClearProviders().AddProvider(log);
        _rules.RuleFor(invoice => invoice.Total).GreaterThan(invoice => invoice.Limit);
        _rules.RuleFor(invoice => invoice.Card).NotEqual(invoice => invoice.Title);

        await ErrorsAsync<List<Invoice>>("[{},{}]", "staff");
        Assert.Empty(log.Entries);
        await ErrorsAsync<List<Invoice>>("[{},{}]");

        Assert.StartsWith("A validator compares with Invoice.Limit,", Assert.Single(log.Entries));
    }

    [Fact]
    public async Task An_app_with_no_validator_under_the_interface_does_not_start()
    {
        _builder.Services.RemoveAll<IValidator<Invoice>>().AddSingleton(_rules);
        await using var services = _builder.Services.BuildServiceProvider();
        var check = _builder.Services.Single(service =>
            service.ServiceType == typeof(IHostedService)
            && service.ImplementationType?.Assembly == typeof(WirefitApp).Assembly);
        var start = (IHostedLifecycleService)ActivatorUtilities.CreateInstance(services, check.ImplementationType);

        var fault = await Assert.ThrowsAsync<WirefitStartupException>(() => start.StartingAsync(default));

        Assert.Contains("No IValidator<T> is registered", fault.Message);
    }

    [Fact]
    public async Task A_masked_member_is_judged_only_when_a_new_value_is_sent()
    {
        _rules.RuleFor(invoice => invoice.Card).CreditCard();
        var stored = new Invoice { Card = "4111111111111111" };

        Assert.Empty(await ErrorsAsync("""{"card":"****1111"}""", current: stored));
        Assert.Empty(await ErrorsAsync("""{"card":"5555555555554444"}""", current: stored));
        Assert.Equal("card", Assert.Single(await ErrorsAsync("""{"card":"5555555555554440"}""", current: stored)).Path);
    }

    [Fact]
    public async Task A_named_rule_set_does_not_run()
    {
        _rules.RuleSet("Closing", () => _rules.RuleFor(invoice => invoice.Total).GreaterThan(0));
        _rules.RuleFor(invoice => invoice.Title).NotEmpty();

        Assert.Equal(["subject"], await PathsAsync("{}"));
    }

    [Fact]
    public async Task A_list_is_no_way_around_its_items_validator()
    {
        _rules.RuleFor(invoice => invoice.Title).NotEmpty();

        var errors = await ErrorsAsync<List<Invoice>>("""[{"subject":"a"},{"subject":""}]""");

        Assert.Equal("[1].subject", Assert.Single(errors).Path);
    }

    [Fact]
    public async Task The_validators_of_a_subtype_its_base_and_its_interface_all_run()
    {
        _rules.RuleFor(invoice => invoice.Total).GreaterThan(0);
        Register<Refund>(rules => rules.RuleFor(refund => refund.Reason).NotEmpty());
        Register<ITitled>(rules => rules.RuleFor(item => item.Title).NotEmpty());

        Assert.Equal(["reason", "subject", "total"], (await PathsAsync("""{"$type":"refund"}""")).Order());
    }

    [Fact]
    public async Task An_open_generic_validator_runs()
    {
        _builder.Services.AddScoped(typeof(IValidator<>), typeof(Refusing<>));

        Assert.Equal("No.", Assert.Single(await ErrorsAsync<Line>("{}")).Message);
    }

    private void Register<T>(Action<InlineValidator<T>> addRules)
    {
        InlineValidator<T> rules = [];
        addRules(rules);
        _builder.Services.AddSingleton<IValidator<T>>(rules);
    }

    private async Task<IEnumerable<string>> PathsAsync(string json, string view = "public") =>
        (await ErrorsAsync<Invoice>(json, view)).Select(error => error.Path);

    private async Task<IReadOnlyList<InputError>> ErrorsAsync<T>(string json, string view = "public", T current = null)
        where T : class
    {
        await using var services = _builder.Services.BuildServiceProvider(validateScopes: true);
        await using var scope = services.CreateAsyncScope();
        var serializer = services.GetRequiredService<WireSerializer>();
        var input = serializer.Parse(Encoding.UTF8.GetBytes(json), typeof(T), WireFormat.Json, new WireOptions(view));
        var update = new Update<T>(input, Preconditions.None, scope.ServiceProvider.GetServices<IInputValidator>());
        try
        {
            await update.ApplyToAsync(current);
            return [];
        }
        catch (InputException refusal) when (refusal.Failure == InputFailure.Invalid)
        {
            return refusal.Errors;
        }
    }

    [Visible("public"), JsonDerivedType(typeof(Refund), "refund")]
    public class Invoice : ITitled
    {
        [WireName("subject")]
        public string? Title { get; set; }

        public decimal Total { get; set; }

        public List<Line> Lines { get; set; } = [];

        [Masked(Until = "staff", KeepLast = 4), Writable("public")]
        public string? Card { get; set; }

        [Visible("staff")]
        public decimal Limit { get; set; }

        [Visible("staff")]
        public Account? Payer { get; set; }
    }

    [Visible("public")]
    public sealed class Refund : Invoice
    {
        public string? Reason { get; set; }
    }

    [Visible("public")]
    public sealed class Line
    {
        [JsonPropertyName("qty")]
        public int Quantity { get; set; }

        [Visible("staff")]
        public decimal Cost { get; set; }
    }

    [Visible("public")]
    public sealed class Account
    {
        public string? Iban { get; set; }
    }

    private sealed class Warnings : ILoggerProvider, ILogger
    {
        public List<string> Entries { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter) => Entries.Add(formatter(state, exception));

        public void Dispose()
        {
        }
    }

    public sealed class Refusing<T> : AbstractValidator<T>
    {
        public Refusing() => RuleFor(item => item).Must(_ => false).WithMessage("No.");
    }
}
