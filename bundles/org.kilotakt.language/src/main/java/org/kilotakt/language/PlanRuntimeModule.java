package org.kilotakt.language;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.naming.IQualifiedNameConverter;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.naming.SimpleNameProvider;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.service.SingletonBinding;
import org.kilotakt.language.checks.PlanChecks;
import org.kilotakt.language.syntax.PlanLexer;
import org.kilotakt.language.syntax.ValueClauseFactory;
import org.kilotakt.language.validation.PlanValidator;

/** Where the language departs from Xtext's defaults. */
public class PlanRuntimeModule extends AbstractPlanRuntimeModule {
    @Override
    public Class<? extends IValueConverterService> bindIValueConverterService() {
        return LiteralStrings.class;
    }

    @Override
    public Class<? extends IQualifiedNameProvider> bindIQualifiedNameProvider() {
        return SimpleNameProvider.class;
    }

    @Override
    @SingletonBinding(eager = true)
    public Class<? extends PlanValidator> bindPlanValidator() {
        return PlanChecks.class;
    }

    @Override
    public Class<? extends IAstFactory> bindIAstFactory() {
        return ValueClauseFactory.class;
    }

    public Class<? extends IQualifiedNameConverter> bindIQualifiedNameConverter() {
        return WholeNames.class;
    }

    /** A dot in a quoted name, as in "10.200", is part of it. */
    public static class WholeNames extends IQualifiedNameConverter.DefaultImpl {
        @Override
        public QualifiedName toQualifiedName(String name) {
            return QualifiedName.create(name);
        }
    }

    @Override
    public void configureRuntimeLexer(Binder binder) {
        binder.bind(Lexer.class)
                .annotatedWith(Names.named(LexerBindings.RUNTIME))
                .to(PlanLexer.class);
    }
}
