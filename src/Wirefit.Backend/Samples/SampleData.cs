using Microsoft.Extensions.Hosting;

namespace Wirefit.Backend;

/// <summary>Fills an empty store with a few made-up records.</summary>
internal sealed class SampleData(CustomerStore customers, QuestionStore questions) : IHostedLifecycleService
{
    private static readonly Customer Bakery = new()
    {
        CustomerId = "K0042",
        CompanyName = "Bäckerei am Hafen",
        ContactName = "Order Desk",
        ContactTitle = "Purchasing",
        Address = "Kaistraße 7",
        City = "Kiel",
        PostalCode = "24103",
        Country = "Germany",
        Phone = "+49 431 555 0142",
        Email = "orders@hafen.example",
        Active = true,
        Since = new DateOnly(2016, 2, 29),
        TaxId = "DE000000731",
        CreditLimit = 4200.50m,
        Notes = "Pays early.",
    };

    private static readonly Customer Bikes = new()
    {
        CustomerId = "K0107",
        CompanyName = "Ridge & River Bikes",
        ContactName = "Workshop",
        Address = "18 Mill Lane",
        City = "Burlington",
        Region = "VT",
        PostalCode = "05401",
        Country = "USA",
        Phone = "+1 802 555 0107",
        Email = "workshop@ridge-river.example",
        Active = true,
        Since = new DateOnly(2021, 9, 14),
        TaxId = "00-0001907",
        CreditLimit = 900m,
    };

    private static readonly Customer Books = new() { CustomerId = "K0315", CompanyName = "Livraria da Ponte", City = "Porto", Country = "Portugal", Active = false, Notes = "Account paused." };

    // Before the worker connects, so that the first request finds the data.
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        var first = new PageRequest(Limit: 1);
        if ((await customers.ListAsync(first, cancellationToken)).Items.Count > 0 || (await questions.ListAsync(first, cancellationToken)).Items.Count > 0)
        {
            return;
        }

        await customers.ImportAsync([Bakery, Bikes, Books], cancellationToken);
        var invoices = await questions.AskAsync(new NewQuestion("Can invoices come as XML?", "Our accounting system reads nothing else.", ["billing", "xml"]), Bakery, cancellationToken);
        await questions.AnswerAsync(invoices.Id, new NewAnswer("Yes. Ask for it with the Accept header."), Bikes, cancellationToken);
        await questions.SetNoteAsync(invoices.Id, "Add this to the FAQ.", _ => { }, cancellationToken);
        await questions.AskAsync(new NewQuestion("How do we change our address?", "We move in the spring.", ["account"]), Bikes, cancellationToken);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
