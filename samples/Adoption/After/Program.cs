using FluentValidation;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orders;
using Wirefit.FluentValidation;
using Wirefit.Functions;

var builder = FunctionsApplication.CreateBuilder(args);
builder.AddOrdersApp();
builder.UseWirefit(app =>
{
    app.Views("public");
    app.Defaults.Bypass();
    app.Routes("orders").Adopt();
    app.Rules.For<Order>().Visible("public");
    app.Rules.For<OrderLine>().Visible("public");
    app.Rules.For<NewOrder>().Visible("public");
    app.Rules.For<Refusal>().Visible("public");

    // A second audience: couriers get the orders without the card and the prices.
    app.Audience("shop");
    app.Routes("orders").GrantByRole("shop", "shop");
    app.Rules.For<Order>().Member(order => order.Card, card => card.Visible("shop"));
    app.Rules.For<OrderLine>().Member(line => line.UnitPrice, price => price.Visible("shop"));
    app.Function("PlaceOrder").RequireRole("shop");

    // For the new function: what a change may set, and its validator.
    app.Rules.For<Order>()
        .Member(order => order.Id, id => id.OutputOnly())
        .Member(order => order.Customer, customer => customer.Writable("shop"))
        .Member(order => order.Lines, lines => lines.Writable("shop"));
    app.AddFluentValidation();
});

builder.Services.AddScoped<IValidator<Order>, OrderValidator>();
builder.Build().Run();
