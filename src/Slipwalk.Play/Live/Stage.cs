using System.Runtime.CompilerServices;

namespace Slipwalk.Play;

/// <summary>What all walks of one choice share. Making it can take seconds. Any thread may use it.</summary>
internal sealed class Stage
{
    /// <summary>A robot's meshes are read and thinned once, whatever courses it is tried on.</summary>
    private static readonly ConditionalWeakTable<Biped, RobotFigure> Figures = [];

    /// <inheritdoc cref="Menu.Resolve(Choice)"/>
    public Stage(Menu menu, Choice choice)
    {
        Choice = choice;
        Resolved = menu.Resolve(choice);
        Scenario = Resolved.Scenario.WithFullGait();
        Helm = new(Scenario);
        Ground = Scenario.Ground();
        if (Resolved.Robot is { } file)
        {
            var biped = Biped.Of(Scenario.Robot, Scenario.Gait);
            Figure = Figures.GetValue(biped, _ => RobotFigure.Of(biped, file.Reading.LoadLooks()));
        }
    }

    public Choice Choice { get; }

    /// <summary>The course and the walker, by the names that their files give them.</summary>
    public string Subject
    {
        get
        {
            var isNamed = Choice.Course == Menu.OwnCourse && !string.IsNullOrWhiteSpace(Scenario.Name);
            var course = isNamed ? Scenario.Name : Choice.Course == Menu.OwnCourse ? "Walk" : Choice.Course;
            return $"{course} · {RobotWords.Walker(Scenario)}";
        }
    }

    public ResolvedScenario Resolved { get; }

    /// <summary>With its gait filled in.</summary>
    public Scenario Scenario { get; }

    public Helm Helm { get; }

    public Ground Ground { get; }

    /// <summary>Null for the spring-mass model.</summary>
    public RobotFigure? Figure { get; }
}
