namespace Wirefit.LocalHost.Tests.Support;

public sealed class BothModels() : TheoryData<HttpModel>(Enum.GetValues<HttpModel>());
