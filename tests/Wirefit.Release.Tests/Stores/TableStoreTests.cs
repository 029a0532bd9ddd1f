namespace Wirefit.Release.Tests;

public class TableStoreTests(TableStore store) : StoreTests(store), IClassFixture<TableStore>
{
    // Only this store has them, and settings name them.
    [Theory]
    [InlineData("WirefitDeliverEvents", "queueTrigger")]
    [InlineData("WirefitPurgeEvents", "timerTrigger")]
    [InlineData("WirefitSweepEvents", "timerTrigger")]
    [InlineData("WirefitSweepLinks", "timerTrigger")]
    public void A_background_function_keeps_its_name_and_trigger(string function, string trigger) =>
        Assert.Contains((function, trigger), App.Host.Routes.Select(route => (route.Function, route.Trigger)));
}
