package org.cardwright.station.released;

import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Every command, with its flags, its arguments and the choices that they take. */
final class CommandSurface {
    private CommandSurface() {}

    static Surface of(CommandLine root) {
        Surface surface = new Surface();
        describe(root.getCommandName(), root, surface);
        return surface;
    }

    private static void describe(String owner, CommandLine command, Surface surface) {
        surface.add(owner);
        for (OptionSpec option : command.getCommandSpec().options()) {
            Stream.of(option.names()).forEach(name -> describe(owner, name, option, surface));
        }
        for (PositionalParamSpec argument : command.getCommandSpec().positionalParameters()) {
            describe(owner, "argument " + argument.index().min(), argument, surface);
        }
        command.getSubcommands().forEach((name, child) -> describe(owner + " " + name, child, surface));
    }

    private static void describe(String owner, String name, ArgSpec spec, Surface surface) {
        if (spec.arity().min() == 0) {
            surface.offers(owner, name + " alone");
        }
        if (spec.arity().max() > 0) {
            surface.offers(owner, name + " VALUE");
        }
        if (spec.isMultiValue()) {
            surface.offers(owner, name + " repeated");
        }
        spec.typeInfo().getEnumConstantNames().forEach(choice -> surface.offers(owner, name + " " + choice));
        // A member of a group is required only together with the rest of that group.
        if (spec.required() && spec.group() == null) {
            surface.demands(owner, name);
        }
    }
}
