namespace Crisis.Sfc.Experiments;

/// <summary>
/// Gives an experiment's scenario with some settings, each as <c>KEY=VALUE</c>. Threads can share it.
/// </summary>
/// <exception cref="InputException">A setting is wrong.</exception>
internal delegate Scenario ScenarioLoader(IEnumerable<string> settings);
