using FluentValidation;
using Microsoft.EntityFrameworkCore;

namespace Orders;

public sealed class OrderValidator : AbstractValidator<Order>
{
    public OrderValidator(OrdersDb db)
    {
        RuleFor(order => order.Address).NotEmpty().When(order => order.Status == OrderStatus.Delivered);
        RuleFor(order => order.Card).CreditCard();
        RuleFor(order => order.Customer)
            .MustAsync((name, cancellation) => db.Orders.AnyAsync(order => order.Customer == name, cancellation))
            .WithMessage("An order moves only to a known customer.");
        RuleFor(order => order.Lines).NotNull();
        RuleForEach(order => order.Lines).ChildRules(lines =>
        {
            lines.RuleFor(line => line.Quantity).GreaterThan(0);
            lines.RuleFor(line => line.UnitPrice).GreaterThan(0);
        });
    }
}
