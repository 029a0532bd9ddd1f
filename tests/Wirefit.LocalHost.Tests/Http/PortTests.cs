using System.Net;
using System.Net.NetworkInformation;

namespace Wirefit.LocalHost.Tests.Http;

public sealed class PortTests(SharedApps apps)
{
    private readonly int _port = apps[HttpModel.BuiltIn].Host.BaseAddress.Port;

    [Fact]
    public void The_host_listens_on_loopback_alone()
    {
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == _port).Address);
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        var exception = await Assert.ThrowsAsync<LocalHostException>(() => LocalFunctionHost.StartAsync(new(RunningApp.Folder) { Port = _port }));

        Assert.StartsWith($"Port {_port} is in use.", exception.Message);
    }
}
